/**
 * Models built from parts that send each other items, such as the packets of a switch. Start with
 * {@link dev.seldom.parts.Assembly}.
 */
@NullMarked
package dev.seldom.parts;

import org.jspecify.annotations.NullMarked;
