/* The menus of a cell, a column's heading and a group, and what their items do. */

#include "app/table/fit-grid-view-private.h"

#include "app/table/fit-unit-dialog.h"
#include "app/widgets/fit-ui-file.h"
#include "model/edit/fit-exporter-property.h"
#include "model/grid/fit-grid-unit.h"

static const char *
get_key (FitGridView *self, int column)
{
  return fit_grid_view_get_column (self, column)->key;
}

static void
sort_by (FitGridView *self, int column, gboolean descending)
{
  g_autoptr (FitQuery) query = fit_query_copy (fit_grid_get_query (self->grid));

  g_free (query->sort);
  query->sort = g_str_equal (get_key (self, column), FIT_ATTRIBUTE_NAME)
                    ? NULL
                    : g_strdup (get_key (self, column));
  query->descending = descending;
  fit_grid_set_query (self->grid, query);
}

void
fit_grid_view_toggle_sorting (FitGridView *self, int column)
{
  const FitQuery *query = fit_grid_get_query (self->grid);
  gboolean descending = g_str_equal (get_key (self, column),
                                     query->sort != NULL ? query->sort : FIT_ATTRIBUTE_NAME) &&
                        !query->descending;

  if (fit_grid_view_commit (self))
    sort_by (self, column, descending);
}

void
fit_grid_view_move_column (FitGridView *self, int column, int position)
{
  if (!fit_grid_view_commit (self))
    return;
  self->reveals_cursor |= column == self->cursor.column;
  /* Until it has moved, the cursor is on whichever column is first. */
  if (self->column_key == NULL)
    self->column_key = g_strdup (get_key (self, self->cursor.column));
  fit_grid_move_column (self->grid, get_key (self, column), position);
}

void
fit_grid_view_fold (FitGridView *self, int line, gboolean is_folded)
{
  const FitGridSummary *own = fit_grid_lines_get_heading_of (self->lines, self->cursor.line);

  /* The cursor does not vanish with its row. */
  if (is_folded && own != NULL && !self->is_on_total &&
      !fit_grid_view_move (self, (FitSpot){ own->line, self->cursor.column }, FALSE))
    return;
  self->reveals_cursor = TRUE;
  fit_grid_fold (self->grid, line, is_folded);
}

/* The cursor's own column comes first. */
static gboolean
find_lacking_unit (FitGridView *self, FitSpot *spot)
{
  if (!fit_grid_view_has_cells (self))
    return FALSE;
  spot->line = self->cursor.line;
  if (fit_grid_view_get_summary (self, spot->line) != NULL)
    spot->line++;
  if (spot->line >= self->n_lines || fit_grid_view_get_summary (self, spot->line) != NULL)
    return FALSE;
  for (int i = 0; i < self->n_columns; i++)
    {
      FitGridCell cell;

      spot->column = (self->cursor.column + i) % self->n_columns;
      if (fit_grid_view_get_column (self, spot->column)->field == NULL)
        continue;
      cell = fit_grid_view_get_cell (self, *spot);
      if (fit_grid_unit_is_lacking (&cell))
        return TRUE;
    }
  return FALSE;
}

gboolean
fit_grid_view_lacks_unit (FitGridView *self)
{
  FitSpot spot;

  return find_lacking_unit (self, &spot);
}

void
fit_grid_view_ask_for_unit (FitGridView *self)
{
  FitSpot spot;

  /* The button that asks goes once it has done its job. */
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (find_lacking_unit (self, &spot))
    fit_unit_dialog_present (self->session, self->grid,
                             fit_grid_view_get_column (self, spot.column),
                             fit_grid_view_get_cell (self, spot).field);
}

static void
copy (FitGridView *self, int column)
{
  fit_grid_view_copy (self);
}

static void
paste (FitGridView *self, int column)
{
  fit_grid_view_paste (self);
}

static void
clear (FitGridView *self, int column)
{
  fit_grid_view_clear (self);
}

static void
sort_ascending (FitGridView *self, int column)
{
  sort_by (self, column, FALSE);
}

static void
sort_descending (FitGridView *self, int column)
{
  sort_by (self, column, TRUE);
}

static void
filter (FitGridView *self, int column)
{
  g_signal_emit_by_name (self, "filter-requested", get_key (self, column));
}

static void
show_missing (FitGridView *self, int column)
{
  g_autoptr (FitQuery) query = fit_query_copy (fit_grid_get_query (self->grid));
  FitCondition *condition = fit_condition_new (get_key (self, column), FIT_OPERATOR_MISSING, NULL);

  for (guint i = query->conditions->len; i-- > 0;)
    if (g_str_equal (((FitCondition *) query->conditions->pdata[i])->key, condition->key))
      g_ptr_array_remove_index (query->conditions, i);
  g_ptr_array_add (query->conditions, condition);
  fit_grid_set_query (self->grid, query);
}

static void
group (FitGridView *self, int column)
{
  g_signal_emit_by_name (self, "group-requested", get_key (self, column));
}

static void
ungroup (FitGridView *self, int column)
{
  g_signal_emit_by_name (self, "group-requested", NULL);
}

static void
fold_all (FitGridView *self, int column)
{
  fit_grid_view_fold (self, -1, TRUE);
}

static void
unfold_all (FitGridView *self, int column)
{
  fit_grid_view_fold (self, -1, FALSE);
}

static void
move_left (FitGridView *self, int column)
{
  fit_grid_view_move_column (self, column, column - 1);
}

static void
move_right (FitGridView *self, int column)
{
  fit_grid_view_move_column (self, column, column + 1);
}

static void
hide (FitGridView *self, int column)
{
  if (column == self->cursor.column && self->n_columns > 1)
    fit_grid_view_go_to (self, NULL, get_key (self, column > 0 ? column - 1 : 1));
  fit_grid_show_column (self->grid, get_key (self, column), FALSE);
}

static gboolean
has_cells (FitGridView *self, int column)
{
  return fit_grid_view_has_cells (self);
}

static gboolean
can_group (FitGridView *self, int column)
{
  FitGroupBy group_by = fit_group_by_from_key (get_key (self, column));

  return group_by != FIT_GROUP_BY_NONE && group_by != fit_grid_get_query (self->grid)->group_by;
}

static gboolean
is_grouped (FitGridView *self, int column)
{
  return fit_grid_get_query (self->grid)->group_by != FIT_GROUP_BY_NONE;
}

static gboolean
is_not_first (FitGridView *self, int column)
{
  return column > 0;
}

static gboolean
is_not_last (FitGridView *self, int column)
{
  return column + 1 < self->n_columns;
}

static gboolean
is_not_alone (FitGridView *self, int column)
{
  return self->n_columns > 1;
}

static gboolean
is_exporters (FitGridView *self, int column)
{
  const FitGridColumn *shown = fit_grid_view_get_column (self, column);

  return shown->computation == NULL && fit_exporter_property_is_field (shown->field);
}

static const struct
{
  const char *name;
  /* NULL for the window's action of the same name, with the column's key. */
  void (*run) (FitGridView *self, int column);
  gboolean (*applies) (FitGridView *self, int column); /* NULL for always */
} commands[] = {
  { "copy", copy, has_cells },
  { "paste", paste, has_cells },
  { "clear", clear, has_cells },
  { "select-column", fit_grid_view_select_column, has_cells },
  { "sort-ascending", sort_ascending },
  { "sort-descending", sort_descending },
  { "filter", filter },
  { "show-missing", show_missing },
  { "group", group, can_group },
  { "ungroup", ungroup, is_grouped },
  { "fold-all", fold_all, is_grouped },
  { "unfold-all", unfold_all, is_grouped },
  { "move-left", move_left, is_not_first },
  { "move-right", move_right, is_not_last },
  { "hide", hide, is_not_alone },
  { "rename-property", NULL, is_exporters },
  { "move-property", NULL, is_exporters },
  { "remove-property", NULL, is_exporters },
};

static gboolean
applies (FitGridView *self, gsize command, int column)
{
  return column >= 0 &&
         (commands[command].applies == NULL || commands[command].applies (self, column));
}

static void
on_action (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  FitGridView *self = user_data;
  const char *name = g_action_get_name (G_ACTION (action));
  g_autofree char *window_action = g_strconcat ("win.", name, NULL);
  gsize i = 0;
  int column;

  while (!g_str_equal (commands[i].name, name))
    i++;
  if (!fit_grid_view_commit (self))
    return;
  column = fit_grid_find_column (self->grid, self->menu_key);
  if (!applies (self, i, column))
    return;
  if (commands[i].run != NULL)
    commands[i].run (self, column);
  else
    gtk_widget_activate_action (GTK_WIDGET (self), window_action, "s", self->menu_key);
}

void
fit_grid_view_open_menu (FitGridView *self, FitSpot spot, const GdkRectangle *at)
{
  g_autoptr (GtkBuilder) builder = NULL;
  GdkRectangle area = at != NULL ? *at : fit_grid_view_get_area (self, spot);
  const char *id = spot.line == FIT_HEADING_LINE                         ? "column"
                   : fit_grid_view_get_summary (self, spot.line) != NULL ? "summary"
                                                                         : "cell";

  if (!fit_grid_view_commit (self))
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self));
  g_free (self->menu_key);
  self->menu_key = g_strdup (get_key (self, spot.column));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    g_simple_action_set_enabled (
        G_SIMPLE_ACTION (g_action_map_lookup_action (self->actions, commands[i].name)),
        applies (self, i, spot.column));

  builder = fit_ui_file_load ("table/sheet-menu");
  /* The keyboard's menu key reaches the column's items this way. */
  g_menu_append_submenu (fit_ui_file_get (builder, "cell"), _ ("Col_umn"),
                         fit_ui_file_get (builder, "column"));
  g_clear_pointer (&self->menu, gtk_widget_unparent);
  self->menu = gtk_popover_menu_new_from_model (fit_ui_file_get (builder, id));
  gtk_popover_set_has_arrow (GTK_POPOVER (self->menu), FALSE);
  gtk_widget_set_parent (self->menu, GTK_WIDGET (self));
  gtk_popover_set_pointing_to (
      GTK_POPOVER (self->menu),
      &(GdkRectangle){ CLAMP (area.x + area.width / 2, 0, self->width - 1),
                       CLAMP (area.y + area.height - 1, 0, self->height - 1), 1, 1 });
  gtk_popover_popup (GTK_POPOVER (self->menu));
}

void
fit_grid_view_init_menu (FitGridView *self)
{
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();

  self->actions = G_ACTION_MAP (actions);
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    g_action_map_add_action_entries (self->actions, &(GActionEntry){ commands[i].name, on_action },
                                     1, self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "sheet", G_ACTION_GROUP (actions));
}
