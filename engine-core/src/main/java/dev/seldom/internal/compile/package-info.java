/** Turns a model's expressions and actions into bytecode. No name from a model enters that code. */
@NullMarked
package dev.seldom.internal.compile;

import org.jspecify.annotations.NullMarked;
