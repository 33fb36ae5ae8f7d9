/**
 * The laws of a model's times. Each can be sampled given an age, and keeps its density and survival
 * accurate far into the tail. {@link dev.seldom.distributions.Tiltable} and {@link
 * dev.seldom.distributions.HazardTwist} give the changed laws of importance sampling.
 */
@NullMarked
package dev.seldom.distributions;

import org.jspecify.annotations.NullMarked;
