/** Estimates an answer by splitting along every way, with the rare steps forced. */
@NullMarked
package dev.seldom.internal.audit.siderun;

import org.jspecify.annotations.NullMarked;
