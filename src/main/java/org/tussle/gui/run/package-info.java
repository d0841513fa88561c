/** The run that is on show, with its edits, its predictions and its saved form. It knows no window. */
package org.tussle.gui.run;
