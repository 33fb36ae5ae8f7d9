/** Makes the laws known to model files. */
@NullMarked
package dev.seldom.distributions.internal;

import org.jspecify.annotations.NullMarked;
