/** MASON's console, which plays the run and edits its model. */
package org.tussle.gui.console;
