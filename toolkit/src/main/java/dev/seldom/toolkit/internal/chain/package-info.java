/** The explored part of a Markov chain: its states, its graph, and the search for likely paths. */
@NullMarked
package dev.seldom.toolkit.internal.chain;

import org.jspecify.annotations.NullMarked;
