/** Settings files as values. A changed value is spliced into the text, so comments, order and number formats stay. */
@NullMarked
package dev.strayd.documents;

import org.jspecify.annotations.NullMarked;
