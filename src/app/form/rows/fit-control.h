/* What every control of a form can do: show a value, and say what the user made of it. A control
 * may be made of parts that are controls themselves, as a range is of its two limits. It knows
 * nothing of the document.
 *
 * Signals, which a part passes up to its whole:
 *   typed ()     The text changed.
 *   finished ()  The user picked something, and the value should be committed.
 *
 * Enter in one of its entries activates "form.next-field". */

#pragma once

#include <adwaita.h>

#include "schema/fit-value-notation.h"

G_BEGIN_DECLS

/* Lists the names that a reference of @type may pick from. It may give each one of @notes. */
typedef GStrv (*FitNameLister) (gpointer source, const FitDataType *type, GStrv *notes);

typedef struct
{
  FitValueSpec spec;
  FitNotation notation;
  const char *label;     /* the accessible name */
  const char *unit_name; /* for a number that has no quantity; may be NULL */
  gboolean takes_one_choice;
  FitNameLister list_names;
  gpointer name_source;
} FitControlSetup;

#define FIT_TYPE_CONTROL (fit_control_get_type ())
G_DECLARE_DERIVABLE_TYPE (FitControl, fit_control, FIT, CONTROL, GtkBox)

struct _FitControlClass
{
  GtkBoxClass parent_class;

  void (*build) (FitControl *self);
  void (*show_value) (FitControl *self, const FitValue *value);
  /* Called only on a control that is dirty. */
  gboolean (*read) (FitControl *self, FitValue **value, GError **error);

  /* By default these ask, or tell, each part. */
  gboolean (*is_dirty) (FitControl *self);

  GVariant *(*get_draft) (FitControl *self);
  void (*set_draft) (FitControl *self, GVariant *draft);
  /* By default, passes "finished" on. */
  void (*part_finished) (FitControl *self, FitControl *part);
  /* For a control whose stop is no entry. @typed is the fit_text_key() of the letters that came in
   * one go, and @keys has the last of them. May be NULL. */
  void (*take_letters) (FitControl *self, const char *typed, GtkEventControllerKey *keys);
};

/* Copies @setup and all that it points to. */
FitControl *fit_control_new (GType type, const FitControlSetup *setup);
const FitControlSetup *fit_control_get_setup (FitControl *self);

/* Replaces whatever was typed. @value may be NULL. */
void fit_control_show_value (FitControl *self, const FitValue *value);
const FitValue *fit_control_get_shown (FitControl *self);
/* Shows that several terminals differ. Left alone, the control is not dirty. */
void fit_control_show_mixed (FitControl *self);
gboolean fit_control_is_mixed (FitControl *self);
/* Whether the user has changed what was shown. */
gboolean fit_control_is_dirty (FitControl *self);
/* What was not changed comes back exactly, however it was rounded for showing. */
gboolean fit_control_read (FitControl *self, FitValue **value, GError **error);
/* Marks what was typed as invalid, or with NULL as valid again. */
void fit_control_set_error (FitControl *self, const char *message);
/* For screen readers: what the notes around the control say of the stored value, and whether one of
 * them is an error. */
void fit_control_set_remarks (FitControl *self, const char *remarks, gboolean is_faulty);
/* What was typed, as a floating value, to put into another control that shows the same value. */
GVariant *fit_control_get_draft (FitControl *self);
void fit_control_set_draft (FitControl *self, GVariant *draft);
/* Focuses the first part that was changed, or else the first. */
void fit_control_focus (FitControl *self);
/* Adds the GtkWidget that Tab and Enter stop at, in order: each part's, and then its own. */
void fit_control_list_stops (FitControl *self, GPtrArray *stops);
/* For a key that was pressed outside any entry. Returns whether it took it. */
gboolean fit_control_take_letter (FitControl *self, gunichar letter, GtkEventControllerKey *keys);

/* For subclasses. */
const char *fit_control_get_mixed_text (void);
/* From build(): @widget takes the focus, and so carries the description and the invalid state. */
void fit_control_add_input (FitControl *self, gpointer widget);
/* What the control shows beyond its inputs' names and texts, such as a unit. It may be NULL. */
void fit_control_set_summary (FitControl *self, const char *summary);
void fit_control_emit_typed (FitControl *self);
void fit_control_emit_finished (FitControl *self);
/* The setup of a part that holds item @index of the value. */
FitControlSetup fit_control_get_item_setup (FitControl *self, guint index, const char *label);
/* The caller gives @part its place among the widgets. */
void fit_control_add_part (FitControl *self, FitControl *part);
void fit_control_remove_part (FitControl *self, FitControl *part);
/* Shows item @index of @value, if it has one. */
void fit_control_show_item (FitControl *self, const FitValue *value, guint index);
/* Appends what a part holds to @value: an empty item if it is blank. */
gboolean fit_control_read_item (FitControl *self, FitValue *value, GError **error);

G_END_DECLS
