/**
 * What is simulated and what is asked: a {@link dev.seldom.model.Model} of integer variables and
 * clocks, and a {@link dev.seldom.model.Question} about it.
 */
@NullMarked
package dev.seldom.model;

import org.jspecify.annotations.NullMarked;
