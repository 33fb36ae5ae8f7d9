/** Text as people and their tools save it: encodings and misspelt words. */
@NullMarked
package dev.seldom.modelfile.internal.text;

import org.jspecify.annotations.NullMarked;
