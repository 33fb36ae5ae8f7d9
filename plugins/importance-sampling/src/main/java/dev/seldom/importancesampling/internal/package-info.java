/** The method {@code importance-sampling}: its measures, and how it chooses and checks one. */
@NullMarked
package dev.seldom.importancesampling.internal;

import org.jspecify.annotations.NullMarked;
