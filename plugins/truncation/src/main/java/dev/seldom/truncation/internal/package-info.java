/** Solvers that work on the part of a Markov chain that matters to a question. */
@NullMarked
package dev.seldom.truncation.internal;

import org.jspecify.annotations.NullMarked;
