/** Translates the simulation models of Java Modelling Tools (JMT) into model files. */
@NullMarked
package dev.seldom.jmt.internal;

import org.jspecify.annotations.NullMarked;
