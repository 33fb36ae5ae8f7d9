/** Turns the sections of a model file into a study. */
@NullMarked
package dev.seldom.modelfile.internal;

import org.jspecify.annotations.NullMarked;
