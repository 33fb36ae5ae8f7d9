/** Numerical methods that know nothing of models: stationary vectors and Poisson weights. */
@NullMarked
package dev.seldom.truncation.internal.solver;

import org.jspecify.annotations.NullMarked;
