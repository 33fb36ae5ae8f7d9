/** Programs that use Seldom as a library. */
@NullMarked
package dev.seldom.examples;

import org.jspecify.annotations.NullMarked;
