/** YAML as a tree of fields that know their lines. */
@NullMarked
package dev.seldom.modelfile.internal.yaml;

import org.jspecify.annotations.NullMarked;
