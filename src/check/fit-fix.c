#include "check/fit-fix.h"

#include "base/fit-text.h"
#include "check/ids/fit-ids.h"
#include "check/rules/fit-rules.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-fact.h"

static const struct
{
  const char *label;
  const char *description;
} wordings[] = {
  [FIT_FIX_REWRITE] = { NC_ ("fix", "Rewrite"),
                        N_ ("Store the same value the way the standard does") },
  [FIT_FIX_RENAME] = { NC_ ("fix", "Rename"),
                       N_ ("Give it the name that the model’s version of IFC uses") },
  [FIT_FIX_MERGE] = { NC_ ("fix", "Merge"), N_ ("Keep one copy, in one set") },
  [FIT_FIX_MOVE] = { NC_ ("fix", "Move"),
                     N_ ("Move the value to where the model’s version of IFC keeps it") },
};

const char *
fit_fix_get_label (FitFix fix)
{
  return fix != FIT_FIX_NONE ? C_ ("fix", wordings[fix].label) : NULL;
}

const char *
fit_fix_get_description (FitFix fix)
{
  return fix != FIT_FIX_NONE ? _ (wordings[fix].description) : NULL;
}

static gboolean
move (FitDocument *document, const FitForm *form, const FitField *field, GError **error)
{
  const FitField *successor =
      fit_rules_find_successor (form, field, fit_document_get_version (document));

  if (successor->stored_value != NULL)
    return fit_edit_set (document, form->terminal, field, NULL, error);
  return fit_edit_move (document, form->terminal, field, successor, error);
}

static gboolean
make_fix (FitDocument *document, const FitForm *form, const FitFinding *finding, GError **error)
{
  const FitField *field = finding->field;
  const FitField *shown = fit_form_find (form, fit_fact_get_shown_key (form, field->key));

  /* What is required and empty is written from the fact's other places. */
  if (finding->fix == FIT_FIX_REWRITE && field->is_required && !fit_field_is_filled (field) &&
      fit_field_is_filled (shown) && !(shown->irregularities & FIT_IRREGULAR_PLACES_DIFFER))
    field = shown;
  if (finding->fix == FIT_FIX_REWRITE)
    return fit_edit_set (document, form->terminal, field, field->value, error);
  if (finding->fix == FIT_FIX_MOVE)
    return move (document, form, field, error);
  return fit_edit_put_in_place (document, form->terminal, field, error);
}

typedef struct
{
  FitDocument *document;
  const char *rule;
  const char *field_key;
  guint n_fixed;
} Fixing;

static const FitFinding *
find_next (const Fixing *fixing, const FitTerminal *terminal, const GPtrArray *findings,
           GHashTable *tried)
{
  for (guint i = 0; i < findings->len; i++)
    {
      const FitFinding *finding = findings->pdata[i];

      if (finding->fix != FIT_FIX_NONE &&
          (fixing->rule == NULL || g_str_equal (fixing->rule, finding->rule)) &&
          (fixing->field_key == NULL || g_str_equal (fixing->field_key, finding->field->key)) &&
          g_hash_table_add (tried,
                            fit_fix_make_target (terminal, finding->rule, finding->field->key)))
        return finding;
    }
  return NULL;
}

/* It looks again after each, since one fix can settle another or make it uncertain. */
static gboolean
fix_terminal (Fixing *fixing, FitTerminal *terminal, GError **error)
{
  g_autoptr (GHashTable) tried = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (;; fixing->n_fixed++)
    {
      g_autoptr (FitForm) form = fit_form_new (fixing->document, terminal);
      g_autoptr (GPtrArray) findings = fit_findings_new ();
      const FitFinding *finding;

      fit_rules_check_standard (fixing->document, form, findings);
      fit_ids_check_form (fixing->document, form, findings);
      finding = find_next (fixing, terminal, findings, tried);
      if (finding == NULL)
        return TRUE;
      if (!make_fix (fixing->document, form, finding, error))
        {
          g_autofree char *title = fit_text_excerpt (fit_terminal_get_title (terminal));

          g_prefix_error (error, C_ ("refusal", "%s: %s"), title, "");
          return FALSE;
        }
    }
}

gboolean
fit_fix_apply (FitDocument *document, const GPtrArray *terminals, const char *rule,
               const char *field_key, guint *n_fixed, GError **error)
{
  const GPtrArray *chosen = terminals != NULL ? terminals : fit_document_get_terminals (document);
  Fixing fixing = { document, rule, field_key, 0 };
  gboolean succeeded = TRUE;

  fit_document_begin (document);
  for (guint i = 0; succeeded && i < chosen->len; i++)
    succeeded = fix_terminal (&fixing, chosen->pdata[i], error);
  succeeded = fit_document_end (document, succeeded, error);
  if (n_fixed != NULL)
    *n_fixed = succeeded ? fixing.n_fixed : 0;
  return succeeded;
}

char *
fit_fix_make_target (const FitTerminal *terminal, const char *rule, const char *field_key)
{
  g_autofree char *escaped = g_strescape (terminal->key, NULL);

  return g_strjoin ("\n", escaped, rule, field_key, NULL);
}

gboolean
fit_fix_apply_target (FitDocument *document, const char *target, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (target, "\n", 3);
  g_autofree char *key = g_strv_length (parts) == 3 ? g_strcompress (parts[0]) : NULL;
  FitTerminal *terminal = fit_document_lookup (document, key);
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  if (terminal == NULL)
    return TRUE;
  g_ptr_array_add (terminals, terminal);
  return fit_fix_apply (document, terminals, parts[1], parts[2], NULL, error);
}
