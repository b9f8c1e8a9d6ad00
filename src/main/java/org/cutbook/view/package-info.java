/**
 * Neutral display values: notes, tables, formulas, charts and drawings, each with a plain-text
 * form.
 */
@NullMarked
package org.cutbook.view;

import org.jspecify.annotations.NullMarked;
