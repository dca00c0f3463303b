/* The command query. */

#include "cli/fit-invocation.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "cli/fit-cli-answer.h"
#include "cli/fit-print.h"
#include "model/grid/fit-grid-defaults.h"
#include "model/query/fit-column-names.h"
#include "model/query/fit-end-date.h"
#include "model/views/fit-view-store.h"
#include "schema/fit-date.h"
#include "tables/export/fit-query-export.h"

#define GROUPINGS "space|storey|system|type|kind"

typedef struct
{
  const FitInvocation *call;
  FitDocument *document;
  FitSavedView *view; /* NULL without --view */
  FitQuery *query;
  GDate today;
  FitCliColumns shown;
  FitCliColumns summed;
} Question;

static FitCliColumns
columns_make (void)
{
  return (FitCliColumns){ g_ptr_array_new_with_free_func (g_free),
                          g_ptr_array_new_with_free_func ((GDestroyNotify) fit_grid_column_free) };
}

static void
question_clear (Question *self)
{
  g_ptr_array_unref (self->summed.columns);
  g_ptr_array_unref (self->summed.names);
  g_ptr_array_unref (self->shown.columns);
  g_ptr_array_unref (self->shown.names);
  g_clear_pointer (&self->query, fit_query_free);
  g_clear_pointer (&self->view, fit_saved_view_free);
  g_clear_object (&self->document);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Question, question_clear)

static void
add_column (Question *self, FitCliColumns *list, const char *name, const FitGridColumn *column)
{
  FitGridColumn *copy;

  if (g_ptr_array_find_with_equal_func (list->names, name, g_str_equal, NULL))
    return;
  copy = fit_grid_column_copy (column);
  copy->today = self->today;
  g_ptr_array_add (list->names, g_strdup (name));
  g_ptr_array_add (list->columns, copy);
}

/* A saved view may have columns that this model lacks. */
static void
show_keys (Question *self, const char *const *keys)
{
  for (; *keys != NULL; keys++)
    {
      g_autoptr (FitGridColumn) column =
          fit_grid_column_new_for_key (self->document, *keys, &self->call->notation);
      g_autofree char *name = column != NULL ? fit_column_names_dup_name (column) : NULL;

      if (column == NULL)
        continue;
      add_column (self, &self->shown, name, column);
      if (fit_sum_is_telling (column))
        add_column (self, &self->summed, name, column);
    }
}

static void
show_first_columns (Question *self)
{
  static const char *const of_installed[] = { FIT_ATTRIBUTE_NAME, FIT_COLUMN_ROOM, FIT_COLUMN_TYPE,
                                              NULL };
  static const char *const of_types[] = { FIT_ATTRIBUTE_NAME, FIT_ATTRIBUTE_KIND, NULL };
  g_auto (GStrv) keys = g_strdupv (self->query->columns);

  if (self->view != NULL && keys == NULL)
    keys = fit_grid_defaults_list (self->document, self->query, &self->call->notation);
  if (keys != NULL)
    show_keys (self, (const char *const *) keys);
  /* JSON says these of each terminal anyway. */
  else if (!self->call->json || self->call->output != NULL)
    show_keys (self, self->query->installed ? of_installed : of_types);
}

static gboolean
take_where (Question *self, const char *text, GError **error)
{
  g_autoptr (FitGridColumn) column = NULL;
  g_autofree char *name = NULL;
  FitCondition *condition = fit_column_names_parse_condition (
      self->document, text, &self->call->notation, &column, &name, error);

  if (condition == NULL)
    return FALSE;
  g_ptr_array_add (self->query->conditions, condition);
  add_column (self, &self->shown, name, column);
  return TRUE;
}

/* The column lasts as long as @self. */
static const FitGridColumn *
show_named (Question *self, const char *name, GError **error)
{
  g_autoptr (FitGridColumn) column =
      fit_column_names_find (self->document, name, &self->call->notation, error);
  guint index = 0;

  if (column == NULL)
    return NULL;
  add_column (self, &self->shown, name, column);
  g_ptr_array_find_with_equal_func (self->shown.names, name, g_str_equal, &index);
  return self->shown.columns->pdata[index];
}

static gboolean
take_column (Question *self, const char *name, GError **error)
{
  return show_named (self, name, error) != NULL;
}

static gboolean
take_sum (Question *self, const char *name, GError **error)
{
  const FitGridColumn *column = show_named (self, name, error);
  g_autofree char *shown = NULL;

  if (column == NULL)
    return FALSE;
  if (fit_sum_suits (column))
    {
      add_column (self, &self->summed, name, column);
      return TRUE;
    }
  shown = fit_text_excerpt (name);
  return fit_fail (error, FIT_ERROR_INVALID,
                   _ ("The values of %s do not add up. Sum single numbers, such as flows, volumes "
                      "or costs."),
                   shown);
}

static gboolean
take_sort (Question *self, const char *name, GError **error)
{
  const FitGridColumn *column = show_named (self, name, error);

  if (column == NULL)
    return FALSE;
  g_free (self->query->sort);
  self->query->sort = g_strdup (column->key);
  self->query->descending = FALSE;
  return TRUE;
}

/* The options that name fields, which takes the model. */
static gboolean
take_fields (Question *self, GError **error)
{
  static const struct
  {
    const char *option;
    gboolean (*take) (Question *self, const char *value, GError **error);
  } options[] = {
    { "--where", take_where },
    { "--sum", take_sum },
    { "--sort", take_sort },
    { "--column", take_column },
  };

  show_first_columns (self);
  for (gsize o = 0; o < G_N_ELEMENTS (options); o++)
    {
      const GPtrArray *values = fit_invocation_get_all (self->call, options[o].option);

      for (guint i = 0; values != NULL && i < values->len; i++)
        if (!options[o].take (self, values->pdata[i], error))
          return FALSE;
    }
  return TRUE;
}

static gboolean
take_today (Question *self, const char *text, GError **error)
{
  g_autofree char *iso = text != NULL ? fit_date_parse (text, &self->call->notation, error) : NULL;

  self->today = fit_end_date_get_today ();
  return text == NULL || (iso != NULL && fit_date_from_iso (iso, &self->today));
}

static gboolean
take_scope (Question *self, GError **error)
{
  const char *view = fit_invocation_get (self->call, "--view");
  const char *by = fit_invocation_get (self->call, "--by");
  g_autofree char *shown = by != NULL ? fit_text_excerpt (by) : NULL;

  self->view = view != NULL ? fit_view_store_find (view, error) : NULL;
  if (view != NULL && self->view == NULL)
    return FALSE;
  self->query = view != NULL ? fit_query_copy (self->view->query) : fit_query_new ();
  self->query->installed = (view == NULL || self->query->installed) &&
                           fit_invocation_get (self->call, "--types") == NULL;
  if (by != NULL && !fit_group_by_from_name (by, &self->query->group_by))
    return fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not a value for %s. Use one of %s."),
                     shown, "--by", GROUPINGS);
  return take_today (self, fit_invocation_get (self->call, "--today"), error);
}

/* Adds to @matching those of the answer, in the file's order. */
static FitAnswer *
find_answer (Question *self, GPtrArray *matching)
{
  /* A view is what the table shows, and that has them. */
  gboolean with_candidates =
      self->view != NULL || fit_invocation_get (self->call, "--candidates") != NULL;
  g_autoptr (FitQueryRunner) runner =
      fit_query_runner_new (self->document, self->query, &self->call->notation, &self->today);
  g_autoptr (GPtrArray) terminals = fit_query_runner_list_terminals (runner, NULL);

  for (guint i = 0; i < self->summed.columns->len; i++)
    fit_query_runner_add_sum (runner, self->summed.columns->pdata[i]);
  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];

      if ((with_candidates || terminal->role != FIT_ROLE_CANDIDATE) &&
          fit_query_runner_offer (runner, terminal))
        g_ptr_array_add (matching, terminal);
    }
  return fit_query_runner_finish (runner);
}

static gboolean
write_table (Question *self, const FitAnswer *answer, GError **error)
{
  const FitInvocation *call = self->call;
  g_autoptr (GStrvBuilder) keys = g_strv_builder_new ();
  g_autoptr (GError) cause = NULL;
  const FitQueryExport table = { .query = self->query,
                                 .rows = answer->all.rows,
                                 .title = self->view != NULL ? self->view->name : NULL,
                                 .model_path = call->arguments[0],
                                 .units = call->notation.units,
                                 .today = &self->today,
                                 .summed = self->summed.columns };

  for (guint i = 0; i < self->shown.columns->len; i++)
    g_strv_builder_add (keys, ((FitGridColumn *) self->shown.columns->pdata[i])->key);
  g_strfreev (self->query->columns);
  self->query->columns = g_strv_builder_end (keys);
  return fit_query_export_write (&table, self->document, call->output, NULL, &cause) ||
         fit_invocation_fail_to_save (call->output, cause, error);
}

static gboolean
has_only_types (FitDocument *document)
{
  const GPtrArray *all = fit_document_get_terminals (document);

  for (guint i = 0; i < all->len; i++)
    if (((FitTerminal *) all->pdata[i])->role != FIT_ROLE_TYPE)
      return FALSE;
  return all->len > 0;
}

static FitExit
run_query (const FitInvocation *call, GError **error)
{
  g_auto (Question) self = { call, .shown = columns_make (), .summed = columns_make () };
  g_autoptr (GPtrArray) matching = g_ptr_array_new ();
  g_autoptr (FitAnswer) answer = NULL;
  g_autofree char *uncompared = NULL;
  FitCliAnswer printed;

  if (!take_scope (&self, error))
    return FIT_EXIT_REFUSED;
  self.document = fit_invocation_open (call, call->arguments[0], error);
  if (self.document == NULL || !take_fields (&self, error))
    return FIT_EXIT_REFUSED;
  answer = find_answer (&self, matching);
  if (call->output != NULL && !write_table (&self, answer, error))
    return FIT_EXIT_REFUSED;

  printed = (FitCliAnswer){
    .document = self.document,
    .answer = answer,
    .terminals = self.view != NULL || self.query->sort != NULL ? answer->all.rows : matching,
    .shown = &self.shown,
    .summed = &self.summed,
    .is_grouped = self.query->group_by != FIT_GROUP_BY_NONE,
    .notation = call->notation,
  };
  if (call->json)
    fit_cli_answer_print_json (&printed);
  else if (call->output == NULL)
    fit_cli_answer_print (&printed);
  uncompared = fit_answer_describe_uncompared (answer);
  if (uncompared != NULL)
    fit_print_notice ("%s", uncompared);
  if (self.query->installed && has_only_types (self.document))
    fit_print_notice ("%s", _ ("This model has only types. Ask about them with --types."));
  fit_invocation_warn_of_damage (self.document);
  return FIT_EXIT_SUCCESS;
}

static const FitOwnOption options[] = {
  { "--where", "NAME<VALUE", N_ ("Only where this holds, with =, !=, <, >, or ~ for containing") },
  { "--by", GROUPINGS, N_ ("Group them, and count each group") },
  { "--sum", "NAME", N_ ("Add up this field, such as AirFlow") },
  { "--sort", "NAME", N_ ("Sort by this field") },
  { "--column", "NAME", N_ ("Show this field too") },
  { "--view", "VIEW", N_ ("Start from a saved view, or asset-register, air-by-room or ends-soon") },
  { "--types", NULL, N_ ("Ask about the types, and not the installed terminals") },
  { "--candidates", NULL, N_ ("Count the possible terminals too") },
  { "--today", "DATE", N_ ("The day from which a view looks ahead") },
  { NULL },
};

const FitCommand fit_cli_query = {
  "query",
  "FILE [--where 'NAME<VALUE']… [--by GROUP] [--sum NAME]… [--json]",
  N_ ("Choose, group and sum the installed terminals"),
  1,
  1,
  FIT_TAKES_JSON | FIT_TAKES_LINKS | FIT_TAKES_OUTPUT | FIT_TAKES_NO_OUTPUT,
  run_query,
  options,
};
