/**
 * Importance sampling under a learned change of measure. {@code TiltLearner} fits tilts to groups
 * of states by cross-entropy, {@code ValueLearner} learns each state's chance of reaching the
 * target, and both give a {@code TiltTable}.
 */
@NullMarked
package dev.seldom.crossentropy.internal;

import org.jspecify.annotations.NullMarked;
