/** The method {@code guided}: dynamic truncation steered by a change of measure. */
@NullMarked
package dev.seldom.truncation.internal.guided;

import org.jspecify.annotations.NullMarked;
