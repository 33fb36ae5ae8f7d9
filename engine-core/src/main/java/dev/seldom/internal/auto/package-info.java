/** Chooses among the installed methods, knowing none of them by name. */
@NullMarked
package dev.seldom.internal.auto;

import org.jspecify.annotations.NullMarked;
