/** Changes of measure that follow from a network's rates and routes. */
@NullMarked
package dev.seldom.networks.internal.measure;

import org.jspecify.annotations.NullMarked;
