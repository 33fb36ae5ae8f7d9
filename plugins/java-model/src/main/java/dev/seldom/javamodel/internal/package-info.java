/** Reads models that are written in Java, as source files or in jars. */
@NullMarked
package dev.seldom.javamodel.internal;

import org.jspecify.annotations.NullMarked;
