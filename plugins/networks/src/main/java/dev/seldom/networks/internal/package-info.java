/** The plugin that installs what networks offer to the methods. */
@NullMarked
package dev.seldom.networks.internal;

import org.jspecify.annotations.NullMarked;
