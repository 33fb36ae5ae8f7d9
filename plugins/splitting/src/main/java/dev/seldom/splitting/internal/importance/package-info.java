/** Importance functions: two that suit any model, the choice among all on offer, and their fit. */
@NullMarked
package dev.seldom.splitting.internal.importance;

import org.jspecify.annotations.NullMarked;
