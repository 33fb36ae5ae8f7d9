/** Computes batches on Apache Spark. Planning, merging and judging stay with the driver. */
@NullMarked
package dev.seldom.spark.internal;

import org.jspecify.annotations.NullMarked;
