/** The way into the engine: {@link dev.seldom.Seldom}. */
@NullMarked
package dev.seldom;

import org.jspecify.annotations.NullMarked;
