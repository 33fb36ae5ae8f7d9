/** Decides from plain runs what to force, and along which scores to split. */
@NullMarked
package dev.seldom.internal.windows.design;

import org.jspecify.annotations.NullMarked;
