/** Leaves out the parts of a model that cannot bear on a question. */
@NullMarked
package dev.seldom.internal.slice;

import org.jspecify.annotations.NullMarked;
