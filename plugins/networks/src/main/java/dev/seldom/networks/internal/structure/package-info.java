/** A network once its description is complete: what both its models and the analyses work from. */
@NullMarked
package dev.seldom.networks.internal.structure;

import org.jspecify.annotations.NullMarked;
