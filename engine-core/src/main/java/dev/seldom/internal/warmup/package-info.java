/** Finds by simulation how long a model takes to forget its start. */
@NullMarked
package dev.seldom.internal.warmup;

import org.jspecify.annotations.NullMarked;
