/** The window of charts, with the verdict. */
package org.tussle.gui.charts;
