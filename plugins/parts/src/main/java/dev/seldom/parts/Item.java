package dev.seldom.parts;

import java.io.Serializable;

/**
 * What parts send each other, such as a packet.
 *
 * @param origin the {@link Node#index} of the part that made it
 * @param size in any one unit, such as bytes
 * @param born the time at which it was made
 */
public record Item(int origin, double size, double born) implements Serializable {}
