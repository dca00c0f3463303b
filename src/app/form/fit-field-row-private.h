/* What the files of FitFieldRow share. */

#pragma once

#include "app/form/fit-field-hints.h"
#include "app/form/fit-field-row.h"
#include "app/form/rows/fit-control.h"
#include "app/pictures/fit-chart-view.h"

G_BEGIN_DECLS

struct _FitFieldRow
{
  GtkBox parent_instance;
  FitSubject *subject;
  FitField *field;
  FitControl *control;  /* NULL in the heading of a complex property */
  FitFieldHints *hints; /* NULL until there is one */
  FitChartView *chart;  /* NULL unless the field is a table of numbers */
  guint leave_source;
  gboolean was_typed_in; /* if only to type again what it showed */

  GtkLabel *label;
  GtkLabel *caption;
  GtkLabel *irregular_label;
  GtkLabel *required_label;
  GtkBox *findings;
  GtkLabel *error_label;
  GtkWidget *reset_button;
  GtkWidget *revert_button;
  GtkMenuButton *menu_button;
  GtkBox *slot;
};

void fit_field_row_update_notes (FitFieldRow *self);
/* GtkWidgetClass.focus */
gboolean fit_field_row_move_focus (GtkWidget *widget, GtkDirectionType direction);

G_END_DECLS
