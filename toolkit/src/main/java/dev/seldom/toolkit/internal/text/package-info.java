/** Numbers and models in words, and text from files. */
@NullMarked
package dev.seldom.toolkit.internal.text;

import org.jspecify.annotations.NullMarked;
