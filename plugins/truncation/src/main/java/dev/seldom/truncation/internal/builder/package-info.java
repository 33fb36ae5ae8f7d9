/** Builds the part of a chain that matters, state by state. */
@NullMarked
package dev.seldom.truncation.internal.builder;

import org.jspecify.annotations.NullMarked;
