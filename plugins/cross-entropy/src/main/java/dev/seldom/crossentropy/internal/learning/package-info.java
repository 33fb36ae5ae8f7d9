/** The learning loop: sample, update the tilts, and move the level on. */
@NullMarked
package dev.seldom.crossentropy.internal.learning;

import org.jspecify.annotations.NullMarked;
