/** Serves the engine's meters in Prometheus's text format. */
@NullMarked
package dev.seldom.prometheus.internal;

import org.jspecify.annotations.NullMarked;
