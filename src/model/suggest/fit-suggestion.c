#include "model/suggest/fit-suggestion.h"

#include <string.h>

#include "base/fit-text.h"
#include "model/document/fit-document-private.h"
#include "model/edit/fit-adoption.h"
#include "model/edit/fit-edit.h"
#include "model/suggest/fit-code-clues.h"
#include "schema/fit-kind-words.h"

/* Occurrences are named alike, so some stand for all. */
#define MAX_OCCURRENCES_TO_READ 12

typedef struct
{
  FitKindSet wanted;
  FitVersion version;
  FitKindClue clue;
  const char *evidence;
  const char *code; /* the evidence, if a code was */
} Tally;

static void
weigh_name (Tally *tally, const char *name)
{
  if (fit_kind_clue_add_equal (&tally->clue,
                               fit_kind_words_read (name, tally->wanted, tally->version)))
    tally->evidence = name;
}

/* It is prose, and may well mention the tap or the next fixture, so it cancels nothing. */
static void
weigh_description (Tally *tally, const FitTerminal *terminal)
{
  const char *text = terminal != NULL ? terminal->description : NULL;
  FitKindClue clue = fit_kind_words_read (text, tally->wanted, tally->version);

  if (clue.kinds != 0 && fit_kind_clue_add_lesser (&tally->clue, clue))
    tally->evidence = text;
}

/* A code outweighs a weak name, but not a strong one: a family keeps the code of its template. */
static void
weigh_codes (Tally *tally, FitDocument *document, const FitTerminal *element,
             const FitTerminal *type)
{
  FitKindClue *clue = &tally->clue;
  gboolean is_open = fit_kind_clue_get_kind (*clue, tally->version, NULL) == NULL;
  FitCodeClue code;

  if (clue->strength == FIT_KIND_CLUE_OTHER || (clue->strength == FIT_KIND_CLUE_STRONG && !is_open))
    return;
  code = fit_code_clues_find (document, element, type, tally->wanted, is_open);
  if (clue->strength == FIT_KIND_CLUE_STRONG || (clue->kinds & code.clue.kinds) != 0
          ? fit_kind_clue_add_lesser (clue, code.clue)
          : fit_kind_clue_add_equal (clue, code.clue))
    tally->evidence = tally->code = code.label;
}

/* Some exporters give the kind to the occurrences alone. */
static const FitTerminal *
find_occurrence_with_agreed_kind (const FitTerminal *type, FitVersion version)
{
  const FitTerminal *found = NULL;

  for (guint i = 0; i < type->occurrences->len; i++)
    {
      const FitTerminal *occurrence = type->occurrences->pdata[i];

      if (!fit_family_has_kind (type->family, version, occurrence->own_kind) ||
          g_str_equal (occurrence->own_kind, FIT_KIND_USER_DEFINED))
        continue;
      if (found != NULL && !g_str_equal (found->own_kind, occurrence->own_kind))
        return NULL;
      found = occurrence;
    }
  return found;
}

/* @subject is a type, or an element that has none or a generic one. */
static FitSuggestion
work_out (FitDocument *document, const FitTerminal *subject)
{
  FitVersion version = fit_document_get_version (document);
  Tally tally = { fit_kind_clue_list_kinds (subject->family, version), version };
  gboolean is_type = subject->occurrences != NULL;
  const FitTerminal *type = is_type ? subject : subject->generic_type;
  const FitTerminal *const *elements =
      is_type ? (const FitTerminal *const *) subject->occurrences->pdata : &subject;
  guint n_elements = is_type ? subject->occurrences->len : 1;
  const FitTerminal *first = n_elements > 0 ? elements[0] : NULL;
  const FitTerminal *knowing = is_type && subject->family != NULL
                                   ? find_occurrence_with_agreed_kind (subject, version)
                                   : NULL;
  FitSuggestion suggestion = { 0 };

  if (knowing != NULL)
    return (FitSuggestion){ g_intern_string (knowing->own_kind), subject->family,
                            fit_terminal_get_title (knowing) };

  if (!is_type)
    weigh_name (&tally, subject->name);
  if (type != NULL && !fit_kind_words_is_variant (type->name, first != NULL ? first->name : NULL))
    weigh_name (&tally, type->name);
  for (guint i = 0; is_type && i < n_elements; i += n_elements / MAX_OCCURRENCES_TO_READ + 1)
    weigh_name (&tally, elements[i]->name);
  weigh_codes (&tally, document, first, type);
  weigh_description (&tally, type);
  weigh_description (&tally, first);

  suggestion.kind = fit_kind_clue_get_kind (tally.clue, version, &suggestion.family);
  suggestion.evidence = suggestion.kind != NULL ? tally.evidence : NULL;
  suggestion.is_from_code = suggestion.evidence != NULL && suggestion.evidence == tally.code;
  return suggestion;
}

FitSuggestion
fit_suggestion_for_terminal (FitDocument *document, const FitTerminal *terminal)
{
  const FitTerminal *subject = terminal->type != NULL ? terminal->type : terminal;
  guint64 n_changes = fit_step_store_count_changes (document->records->store);
  FitSuggestion *suggestion;

  if (fit_terminal_get_kind (terminal) != NULL)
    return (FitSuggestion){ 0 };
  if (subject->role != FIT_ROLE_TYPE)
    return work_out (document, subject);

  if (document->suggestions_as_of != n_changes)
    g_hash_table_remove_all (document->suggestions);
  document->suggestions_as_of = n_changes;
  suggestion = g_hash_table_lookup (document->suggestions, subject);
  if (suggestion == NULL)
    {
      suggestion = g_new (FitSuggestion, 1);
      *suggestion = work_out (document, subject);
      g_hash_table_insert (document->suggestions, (gpointer) subject, suggestion);
    }
  return *suggestion;
}

GPtrArray *
fit_suggestions_list (FitDocument *document, guint *n_without)
{
  const GPtrArray *terminals = fit_document_get_top_terminals (document);
  GPtrArray *suggested = g_ptr_array_new ();
  guint n_kindless = 0;

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];

      if (terminal->own_kind != NULL)
        continue;
      n_kindless++;
      if (fit_suggestion_for_terminal (document, terminal).kind != NULL)
        g_ptr_array_add (suggested, terminal);
    }
  if (n_without != NULL)
    *n_without = n_kindless - suggested->len;
  return suggested;
}

FitSuggestion
fit_suggestion_in_common (FitDocument *document, const GPtrArray *terminals)
{
  FitSuggestion common = { 0 };

  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];
      FitSuggestion own = { g_intern_string (fit_terminal_get_kind (terminal)), terminal->family };

      if (own.kind == NULL)
        own = fit_suggestion_for_terminal (document, terminal);
      if (own.kind == NULL ||
          (i > 0 && (own.family != common.family || !g_str_equal (own.kind, common.kind))))
        return (FitSuggestion){ 0 };
      common = (FitSuggestion){ own.kind, own.family };
    }
  return common;
}

/* The candidates for which one kind is suggested. */
typedef struct
{
  FitSuggestion suggestion;
  GPtrArray *candidates;
} Adoption;

static void
adoption_clear (gpointer data)
{
  g_ptr_array_unref (((Adoption *) data)->candidates);
}

static GPtrArray *
get_candidates (GArray *adoptions, FitSuggestion suggestion)
{
  Adoption adoption = { suggestion };

  for (guint i = 0; i < adoptions->len; i++)
    {
      const Adoption *known = &g_array_index (adoptions, Adoption, i);

      if (known->suggestion.family == suggestion.family &&
          g_str_equal (known->suggestion.kind, suggestion.kind))
        return known->candidates;
    }
  adoption.candidates = g_ptr_array_new ();
  g_array_append_val (adoptions, adoption);
  return adoption.candidates;
}

static gboolean
accept_all (FitDocument *document, const GPtrArray *terminals, GError **error)
{
  g_autoptr (GArray) adoptions = g_array_new (FALSE, FALSE, sizeof (Adoption));

  g_array_set_clear_func (adoptions, adoption_clear);
  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      FitSuggestion suggestion = fit_suggestion_for_terminal (document, terminal);

      if (suggestion.kind == NULL)
        continue;
      if (terminal->family == NULL || terminal->generic_type != NULL)
        g_ptr_array_add (get_candidates (adoptions, suggestion), terminal);
      else if (!fit_edit_set_text (document, terminal->type != NULL ? terminal->type : terminal,
                                   FIT_ATTRIBUTE_KIND, suggestion.kind, error))
        return FALSE;
    }

  for (guint i = 0; i < adoptions->len; i++)
    {
      const Adoption *adoption = &g_array_index (adoptions, Adoption, i);

      if (!fit_adoption_make_terminals (document, adoption->candidates, adoption->suggestion.family,
                                        adoption->suggestion.kind, NULL, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
fit_suggestions_accept (FitDocument *document, const GPtrArray *terminals, GError **error)
{
  /* The caller's array may be the document's own, which creating a type changes. */
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();

  g_ptr_array_extend (kept, (GPtrArray *) terminals, NULL, NULL);
  fit_document_begin (document);
  return fit_document_end (document, accept_all (document, kept, error), error);
}
