#include "app/spreadsheets/fit-column-row.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-drop-down.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"

#define FIELD_CHARACTERS 22

typedef struct
{
  const FitMapping *mapping;
  FitMappedColumn *column;
  const GPtrArray *choices;
  void (*changed) (gpointer data);
  gpointer data;
  gboolean is_updating;
  GPtrArray *units; /* as the drop-down has them, after the first */

  GtkLabel *heading;
  GtkLabel *samples;
  GtkLabel *role;
  GtkDropDown *field;
  GtkDropDown *unit;
  GtkLabel *warning;
} Row;

static void
row_free (gpointer data)
{
  Row *row = data;

  g_ptr_array_unref (row->units);
  g_free (row);
}

static void
show_warning (Row *row)
{
  gboolean lacks_unit = fit_mapping_find_bare_number (row->mapping, row->column) != NULL;

  fit_plain_text_show (row->warning,
                       lacks_unit ? _ ("Choose the unit that these numbers are in.") : NULL);
}

static void
show_units (Row *row)
{
  const FitMappedColumn *column = row->column;
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);
  g_autoptr (GPtrArray) usual =
      column->choice != NULL ? fit_field_choice_list_units (column->choice) : g_ptr_array_new ();
  guint chosen = 0;

  g_ptr_array_set_size (row->units, 0);
  if (column->unit != NULL &&
      !g_ptr_array_find_with_equal_func (usual, column->unit, g_str_equal, NULL))
    g_ptr_array_add (usual, column->unit);
  gtk_string_list_append (labels, _ ("Unit in cell"));
  for (guint i = 0; i < usual->len; i++)
    {
      g_ptr_array_add (row->units, g_strdup (usual->pdata[i]));
      gtk_string_list_append (labels, fit_field_choice_get_unit_label (usual->pdata[i]));
      if (g_strcmp0 (usual->pdata[i], column->unit) == 0)
        chosen = i + 1;
    }
  row->is_updating = TRUE;
  gtk_drop_down_set_model (row->unit, G_LIST_MODEL (labels));
  gtk_drop_down_set_selected (row->unit, chosen);
  row->is_updating = FALSE;
  gtk_widget_set_visible (GTK_WIDGET (row->unit), usual->len > 0);
  show_warning (row);
}

static void
on_field_chosen (Row *row)
{
  guint position = gtk_drop_down_get_selected (row->field);

  if (row->is_updating || position == GTK_INVALID_LIST_POSITION)
    return;
  fit_mapped_column_choose (row->column, position > 0 ? row->choices->pdata[position - 1] : NULL);
  show_units (row);
  row->changed (row->data);
}

static void
on_unit_chosen (Row *row)
{
  guint position = gtk_drop_down_get_selected (row->unit);

  if (row->is_updating || position == GTK_INVALID_LIST_POSITION)
    return;
  g_free (row->column->unit);
  row->column->unit = position > 0 ? g_strdup (row->units->pdata[position - 1]) : NULL;
  show_warning (row);
}

void
fit_column_row_update (GtkWidget *widget)
{
  Row *row = g_object_get_data (G_OBJECT (widget), "row");
  gboolean is_key = row->column == row->mapping->key_column;
  guint index = 0;
  gboolean is_used = g_ptr_array_find ((GPtrArray *) row->choices, row->column->choice, &index);

  row->is_updating = TRUE;
  gtk_drop_down_set_selected (row->field, is_used ? index + 1 : 0);
  row->is_updating = FALSE;
  gtk_widget_set_visible (GTK_WIDGET (row->field), !is_key);
  gtk_widget_set_visible (GTK_WIDGET (row->role), is_key);
  show_units (row);
}

GtkWidget *
fit_column_row_new (const FitMapping *mapping, FitMappedColumn *column, const GPtrArray *choices,
                    GListModel *labels, GCallback changed, gpointer data)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("spreadsheets/column-row");
  GtkWidget *widget = fit_ui_file_get (builder, "row");
  g_autofree char *title = fit_mapped_column_dup_title (column);
  g_autofree char *samples = fit_mapping_dup_samples (mapping, column);
  g_autofree char *field_name = fit_facts_join (title, _ ("Field"), NULL);
  g_autofree char *unit_name = fit_facts_join (title, _ ("Unit"), NULL);
  Row *row = g_new (Row, 1);

  *row = (Row){ mapping, column,
                choices, (void (*) (gpointer)) changed,
                data,    .units = g_ptr_array_new_with_free_func (g_free) };
  FIT_UI_FILE_BIND (builder, row, heading);
  FIT_UI_FILE_BIND (builder, row, samples);
  FIT_UI_FILE_BIND (builder, row, role);
  FIT_UI_FILE_BIND (builder, row, field);
  FIT_UI_FILE_BIND (builder, row, unit);
  FIT_UI_FILE_BIND (builder, row, warning);
  g_object_set_data_full (G_OBJECT (widget), "row", row, row_free);
  fit_plain_text_show (row->heading, title);
  fit_plain_text_show (row->samples, samples);
  fit_accessible_set_name (widget, title);
  fit_drop_down_limit_width (row->field, FIELD_CHARACTERS);
  gtk_drop_down_set_model (row->field, labels);
  fit_accessible_name_drop_down (row->field, field_name);
  fit_accessible_name_drop_down (row->unit, unit_name);
  fit_column_row_update (widget);
  g_signal_connect_swapped (row->field, "notify::selected", G_CALLBACK (on_field_chosen), row);
  g_signal_connect_swapped (row->unit, "notify::selected", G_CALLBACK (on_unit_chosen), row);
  return g_object_ref (widget);
}
