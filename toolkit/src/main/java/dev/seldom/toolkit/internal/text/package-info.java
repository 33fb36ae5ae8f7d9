/** Numbers as text. */
@NullMarked
package dev.seldom.toolkit.internal.text;

import org.jspecify.annotations.NullMarked;
