/** Changes of measure that the user spells out, in options or in a model file. */
@NullMarked
package dev.seldom.toolkit.internal.measure;

import org.jspecify.annotations.NullMarked;
