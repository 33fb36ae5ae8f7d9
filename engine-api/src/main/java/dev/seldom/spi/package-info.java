/**
 * What plugins implement and what the engine offers them. Start at {@link dev.seldom.spi.Plugin}.
 * The engine may add methods to the interfaces that it implements itself, and default methods to
 * the others and to {@code Work} and {@code Batch}, which a method may wrap.
 */
@NullMarked
package dev.seldom.spi;

import org.jspecify.annotations.NullMarked;
