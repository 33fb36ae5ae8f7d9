/** Answers each kind of question on the states that have been built, with limits for the rest. */
@NullMarked
package dev.seldom.truncation.internal.checker;

import org.jspecify.annotations.NullMarked;
