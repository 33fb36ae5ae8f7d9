/** Tells splitting methods what an assembly knows of its questions. */
@NullMarked
package dev.seldom.parts.internal;

import org.jspecify.annotations.NullMarked;
