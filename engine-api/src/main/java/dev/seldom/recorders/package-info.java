/**
 * Recorders for simulations that you step through yourself. Each takes bounded memory and can be
 * copied, so it may live in an observer or in a behavior's state. None is thread-safe.
 */
@NullMarked
package dev.seldom.recorders;

import org.jspecify.annotations.NullMarked;
