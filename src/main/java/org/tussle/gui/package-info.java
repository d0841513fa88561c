/** Opens and arranges the windows of one run, with their menus and exports. */
package org.tussle.gui;
