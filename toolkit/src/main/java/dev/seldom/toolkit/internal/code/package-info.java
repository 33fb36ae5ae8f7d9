/** The classes of a model that is written in Java. */
@NullMarked
package dev.seldom.toolkit.internal.code;

import org.jspecify.annotations.NullMarked;
