#include "app/help/fit-help-topics.h"

#include <string.h>

#include "base/fit-i18n.h"

static const FitHelpTopic topics[] = {
  { NULL,
    N_ ("Open a Model"),
    {
        /* Translators: Keep {…} in English. */
        N_ ("Press {Open} (Ctrl+O), or drop a file on the window. Fitout reads .ifc and .ifczip "
            "files. Each model has its own window."),
        /* Translators: Keep {…} in English. */
        N_ ("To practise without a model of your own, choose {Try the Example}."),
        /* Translators: Keep {…} in English. */
        N_ ("If names look garbled, choose {Model Setup} ▸ {Text Encoding…} in the main menu (F10) "
            "and try the language of the model’s author."),
    } },
  { "overview",
    N_ ("Put a Model in Order"),
    {
        /* Translators: Keep {…} in English. */
        N_ ("The {Overview} (Alt+0) shows what is installed. Work down its {Next Steps}: each has "
            "a count and a button."),
        /* Translators: Keep {…} in English. */
        N_ ("The kind says what a terminal is, and decides its fields. {Accept…} takes the "
            "suggested kinds. Changing a {Kind} later deletes no values."),
        /* Translators: Keep {…} in English. */
        N_ ("If one product has several types of the same name, press {Merge…} in the {Overview}, "
            "so that you fill it in only once."),
        /* Translators: Keep {…} in English. */
        N_ ("The rooms are often in the architect’s model. Press {Link…} and pick that file, which "
            "is only read."),
        /* Translators: Keep {…} in English. */
        N_ ("If fixtures are missing, open {Other Objects} in the {Overview}, click a picture and "
            "say what it is. Or look for a separate plumbing or ventilation model of the same "
            "building."),
    } },
  { NULL,
    N_ ("Find a Terminal"),
    {
        N_ ("The list shows each type, which is one product, with the number installed. The arrow "
            "beside a type shows its installed terminals."),
        N_ ("Press Ctrl+F to search names, rooms, systems, tags and values."),
        /* Translators: Keep {…} in English. */
        N_ ("To go room by room, choose {Group by Location} in the menu beside the search."),
        /* Translators: Keep {…} in English. */
        N_ ("{Group by System} lists the terminals of each system of pipes or ducts."),
    } },
  { NULL,
    N_ ("Fill In Values"),
    {
        N_ ("Select a terminal and type in its form. Enter or Tab accepts a value and goes to the "
            "next field, and Esc drops it. Alt+↓ goes to the same field of the next terminal."),
        /* Translators: Keep {…} in English. */
        N_ ("To reach a field by its name, press {Find a Field} (Ctrl+Shift+F)."),
        /* Translators: Keep {…} in English. */
        N_ ("Type a number in the unit shown, or add another, as in 40 cm or 70 l/s. {Preferences} "
            "has the choice of units."),
        /* Translators: Keep {…} in English. */
        N_ ("F1 on a field, or its ⋮, explains it and offers {Clear} and {Revert to the Saved "
            "Value}. Ctrl+Z undoes a change, even after a save."),
        /* Translators: Keep {…} in English. */
        N_ ("A type’s values apply to all its installed terminals. To make an exception, select "
            "one of them and type over the value. {Use the Type’s Value} takes that back."),
    } },
  { NULL,
    N_ ("Edit Many at Once"),
    {
        /* Translators: Keep {…} in English. */
        N_ ("Hold Ctrl or Shift to select several terminals in the list. A field in which they "
            "differ says {Mixed}. Fill it in, and all of them change."),
        /* Translators: Keep {…} in English. */
        N_ ("{Table} (Alt+2) has a row for each terminal. Type to replace a cell’s value, or press "
            "F2 to edit it. Ctrl+Tab leaves the table."),
        N_ ("To enter serial numbers, click the first cell of their column. Then type or scan "
            "each, with Enter between them."),
        /* Translators: Keep {…} in English. */
        N_ ("Ctrl+V pastes a block from a spreadsheet, or one value into all the selected cells. "
            "To find the gaps, filter by {Any value missing}."),
    } },
  { "table",
    N_ ("Answer a Question"),
    {
        /* Translators: Keep {…} in English. */
        N_ ("The menu above the table has its views. {Air by Room} sums supply and extract air, "
            "and {Ending Soon} lists the warranties and service lives that end within a year."),
        /* Translators: Keep {…} in English. */
        N_ ("{Filter} keeps the rows with a certain value, as in {Warranty end} ▸ {Next Year}. "
            "{Group} counts and sums them, and {Columns} chooses what shows."),
        /* Translators: Keep {…} in English. */
        N_ ("{Save View…} keeps the question for all your models. {Export This View…} writes "
            "exactly what you see."),
    } },
  { "plan",
    N_ ("Pictures and Plans"),
    {
        /* Translators: Keep {…} in English. */
        N_ ("{Plan} (Alt+3) shows where the terminals of a storey stand. Click a marker to select "
            "it, or drag a box around several, and press {Edit}."),
        N_ ("Zoom with the mouse wheel. Move the plan by dragging with the right button, or with "
            "two fingers."),
        N_ ("The markers can show the kind, the system, the completeness, the handover, the "
            "findings or the verdict. Press an entry of the legend to select all that it stands "
            "for."),
        N_ ("A room is marked as inferred where the model names none, and Fitout has found it from "
            "the position. That is never saved to the model."),
    } },
  { NULL,
    N_ ("Use a Spreadsheet"),
    {
        /* Translators: Keep {…} in English. */
        N_ ("Choose {Export} ▸ {Table…} in the main menu, and save an .xlsx or .csv file."),
        /* Translators: Keep {…} in English. */
        N_ ("Fill it in with Excel or LibreOffice, or send it to a supplier. Leave the columns "
            "GlobalId and {Fingerprint} as they are."),
        /* Translators: Keep {…} in English. */
        N_ ("Choose {Import Table…} to bring it back. Fitout first shows every change, and every "
            "cell that it cannot take."),
    } },
  { NULL,
    N_ ("Finish a Handover"),
    {
        /* Translators: Keep {…} in English. */
        N_ ("{Handover} says how much is there of what maintenance needs: manufacturer, model, "
            "warranty, serial number, installation date and room."),
        /* Translators: Keep {…} in English. */
        N_ ("{Import Table…} also takes a supplier’s own list, or a COBie workbook. For a list, "
            "check which column tells the terminal and which field each of the others fills."),
        /* Translators: Keep {…} in English. */
        N_ ("To give terminals their numbers, select them or their type and choose {Number…} in "
            "the menu beside the name. {Replace Product…} is there too, for when a unit is "
            "exchanged."),
        /* Translators: Keep {…} in English. */
        N_ ("Drop a data sheet on a type’s form to attach it. Further down, the form lists its "
            "{Documents} and takes a {Classification}."),
        /* Translators: Keep {…} in English. */
        N_ ("{Export} ▸ {COBie…} in the main menu writes the workbook for a maintenance system. It "
            "first lists what is missing, and leads to each field."),
    } },
  { NULL,
    N_ ("Checks and Requirements"),
    {
        N_ ("Fitout checks as you edit. A finding under a field says what looks wrong, and may "
            "offer a fix. It does not keep you from saving."),
        N_ ("Press F8 to list all findings. Choose one to go to its field."),
        /* Translators: Keep {…} in English. */
        N_ ("If the owner has given you an IDS file, load it with {Model Setup} ▸ {Owner’s "
            "Requirements…} in the main menu. The fields that it asks for are then marked "
            "{Required}."),
    } },
  { "review",
    N_ ("Review the Changes"),
    {
        /* Translators: Keep {…} in English. */
        N_ ("{Review} (Alt+4) shows a terminal’s changes, findings and comments. Alt+↓ goes to the "
            "next terminal, and Alt+↑ to the previous one."),
        /* Translators: Keep {…} in English. */
        N_ ("Give your verdict with {Approve} (Ctrl+K) or {Needs Changes} (Ctrl+R), and write a "
            "comment with Ctrl+M. An approval lapses when the values change."),
        /* Translators: Keep {…} in English. */
        N_ ("Ctrl+S saves the review as a BCF file of its own. To take in what others have said, "
            "choose {Merge a Colleague’s Review…} in the review’s menu."),
        /* Translators: Keep {…} in English. */
        N_ ("To see two languages at once, choose a {Second Language} in the language menu."),
    } },
  { NULL,
    N_ ("Create a Report"),
    {
        /* Translators: Keep {…} in English. */
        N_ ("Choose {Create Report…} in the main menu. A PDF has pages to sign, and a web page is "
            "one file for any browser."),
        /* Translators: Keep {…} in English. */
        N_ ("It starts with the installed terminals, room by room. Choose one language or two, and "
            "the chapters. Then press {Save…} and name the file."),
        /* Translators: Keep {…} in English. */
        N_ ("{Print…} (Ctrl+P) sends the report to a printer."),
    } },
  { NULL,
    N_ ("The Next Export"),
    {
        N_ ("A new export of the model lacks your changes. Fitout remembers all that you have "
            "saved, so you need not type it again."),
        /* Translators: Keep {…} in English. */
        N_ ("Open the new export and choose {Carry Over My Changes…} in the main menu. Where both "
            "sides changed one value, you choose which stays."),
        N_ ("Where the export has given a terminal a new identifier, Fitout proposes its match. "
            "Confirm it, or choose another. Comments and verdicts follow too."),
        /* Translators: Keep {…} in English. */
        N_ ("{Export} ▸ {My Changes…} writes them to a file, for a colleague or another computer."),
    } },
  { NULL,
    N_ ("Save and Restore"),
    {
        /* Translators: Keep {…} in English. */
        N_ ("{Save} (Ctrl+S) changes only what you edited. {Save As…} in the main menu leaves the "
            "original as it is. A dot in the title marks unsaved work."),
        /* Translators: Keep {…} in English. */
        N_ ("If a save fails, your changes are still there. Choose {Save As…} and another folder."),
        /* Translators: Keep {…} in English. */
        N_ ("If another program has changed the file, {Reload} reads it again and keeps your "
            "changes."),
        /* Translators: Keep {…} in English. */
        N_ ("After a crash, open the same model again and press {Restore} to get your unsaved "
            "changes back."),
    } },
  { NULL },
};

const FitHelpTopic *
fit_help_topics_get (void)
{
  return topics;
}

/* The control's message may have a mnemonic anywhere. NULL where it has no translation. */
static const char *
translate_label (const char *label)
{
  const char *translated;

  for (gsize at = 0; label[at] != '\0'; at++)
    {
      g_autofree char *marked = g_strdup_printf ("%.*s_%s", (int) at, label, label + at);

      translated = _ (marked);
      if (translated != marked)
        return translated;
    }
  translated = _ (label);
  return translated != label ? translated : NULL;
}

/* Without its mnemonic, which Japanese writes as "(_S)", and without an ellipsis. */
static char *
dup_shown_label (const char *label)
{
  const char *translated = translate_label (label);
  g_autoptr (GRegex) marks =
      g_regex_new ("\\(_.\\)|_|\\h*…$", G_REGEX_DEFAULT, G_REGEX_MATCH_DEFAULT, NULL);

  return g_regex_replace_literal (marks, translated != NULL ? translated : label, -1, 0, "",
                                  G_REGEX_MATCH_DEFAULT, NULL);
}

char *
fit_help_topics_format (const char *paragraph)
{
  g_auto (GStrv) parts = g_strsplit_set (_ (paragraph), "{}", -1);

  for (guint i = 0; parts[i] != NULL; i++)
    {
      g_autofree char *part = parts[i];
      g_autofree char *label = i % 2 == 1 ? dup_shown_label (part) : NULL;

      parts[i] = label != NULL ? g_markup_printf_escaped ("<b>%s</b>", label)
                               : g_markup_escape_text (part, -1);
    }
  return g_strjoinv ("", parts);
}
