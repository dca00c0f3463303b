/* Reads an IDS file. What it does not understand it refuses, since a requirement that was passed
 * over would let a model pass. */

#include "check/ids/fit-ids-private.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"

#define MAX_FACETS 100000

typedef struct
{
  FitIds *ids;
  guint n_facets;
  const xmlNode *node; /* the one being read, for an error's line */
  GError **error;
} Reader;

/* The children that hold a facet's set, name and value. */
static const struct
{
  const char *element;
  const char *parameters[3];
  gboolean needs_name;
} layouts[FIT_IDS_N_FACETS] = {
  [FIT_IDS_ENTITY] = { "entity", { NULL, "name", "predefinedType" }, TRUE },
  [FIT_IDS_ATTRIBUTE] = { "attribute", { NULL, "name", "value" }, TRUE },
  [FIT_IDS_PART_OF] = { "partOf", { NULL, "name", "predefinedType" }, TRUE },
  [FIT_IDS_CLASSIFICATION] = { "classification", { NULL, "system", "value" }, FALSE },
  [FIT_IDS_MATERIAL] = { "material", { NULL, NULL, "value" }, FALSE },
  [FIT_IDS_PROPERTY] = { "property", { "propertySet", "baseName", "value" }, TRUE },
};

static gboolean
is_named (const xmlNode *node, const char *name)
{
  return g_strcmp0 ((const char *) node->name, name) == 0;
}

static int
find_name (const char *name, const char *const *names, int n_names)
{
  for (int i = 0; i < n_names; i++)
    if (g_strcmp0 (name, names[i]) == 0)
      return i;
  return -1;
}

static gboolean
fail_unexpected (Reader *self, const xmlNode *node)
{
  g_autofree char *name = fit_text_excerpt ((const char *) node->name);

  self->node = node;
  return fit_fail (self->error, FIT_ERROR_FORMAT, _ ("IDS 1.0 does not allow “%s” here."), name);
}

static gboolean
fail_missing (Reader *self, const xmlNode *parent, const char *name)
{
  self->node = parent;
  return fit_fail (self->error, FIT_ERROR_FORMAT, _ ("IDS 1.0 needs “%s” here."), name);
}

static gboolean
fail_value (Reader *self, const xmlNode *node, const char *name, const char *value)
{
  g_autofree char *shown = fit_text_excerpt (value);

  self->node = node;
  return fit_fail (self->error, FIT_ERROR_FORMAT, _ ("“%s” is not a valid value for “%s”."), shown,
                   name);
}

/* Takes @text. NULL if it is blank. */
static char *
tidy (char *text)
{
  g_autofree char *untidy = text;
  g_autofree char *trimmed = untidy != NULL ? fit_text_trim (untidy) : NULL;

  return trimmed != NULL && *trimmed != '\0' ? g_steal_pointer (&trimmed) : NULL;
}

static char *
dup_attribute (xmlNode *node, const char *name)
{
  return tidy (fit_xml_dup_attribute (node, name));
}

static gboolean
read_restriction_part (Reader *self, xmlNode *node, FitIdsConstraint *constraint)
{
  static const char *const bounds[] = { "minInclusive", "minExclusive", "maxInclusive",
                                        "maxExclusive" };
  static const char *const counts[] = { "length", "minLength", "maxLength", "totalDigits",
                                        "fractionDigits" };
  const char *name = (const char *) node->name;
  g_autofree char *value = fit_xml_dup_attribute (node, "value");
  int bound = find_name (name, bounds, FIT_IDS_N_BOUNDS);
  int count = find_name (name, counts, FIT_IDS_N_COUNTS);

  self->node = node;
  if (is_named (node, "annotation") || is_named (node, "whiteSpace"))
    return TRUE;
  if (value == NULL)
    return fail_missing (self, node, "value");

  if (is_named (node, "enumeration"))
    fit_ids_constraint_add_value (constraint, value);
  else if (is_named (node, "pattern"))
    {
      FitIdsPattern *pattern = fit_ids_patterns_add (self->ids->patterns, value, self->error);

      if (pattern == NULL)
        return FALSE;
      g_ptr_array_add (constraint->patterns, pattern);
    }
  else if (bound >= 0 && constraint->bounds[bound] == NULL)
    {
      constraint->bounds[bound] = g_strdup (g_strstrip (value));
      return fit_ids_is_ordered (value) || fail_value (self, node, name, value);
    }
  else if (count >= 0 && constraint->counts[count] < 0)
    return g_ascii_string_to_signed (g_strstrip (value), 10, 0, G_MAXINT,
                                     &constraint->counts[count], NULL) ||
           fail_value (self, node, name, value);
  else
    return fail_unexpected (self, node);
  return TRUE;
}

static gboolean
read_constraint (Reader *self, xmlNode *node, FitIdsConstraint **constraint)
{
  xmlNode *child = xmlFirstElementChild (node);
  g_autofree char *text = fit_xml_dup_text (child != NULL ? child : node);
  g_autofree char *base = dup_attribute (child, "base");

  if (child == NULL)
    return *g_strstrip (text) == '\0' || fail_missing (self, node, "simpleValue");
  if (xmlNextElementSibling (child) != NULL)
    return fail_unexpected (self, xmlNextElementSibling (child));

  *constraint = fit_ids_constraint_new ();
  if (is_named (child, "simpleValue"))
    {
      /* Spaces count, but not the indentation that an editor puts round a value. */
      fit_ids_constraint_add_value (*constraint, *text == '\n' ? g_strstrip (text) : text);
      return xmlFirstElementChild (child) == NULL ||
             fail_unexpected (self, xmlFirstElementChild (child));
    }
  if (!is_named (child, "restriction"))
    return fail_unexpected (self, child);

  if (base != NULL)
    (*constraint)->base = g_strdup (strchr (base, ':') != NULL ? strchr (base, ':') + 1 : base);
  for (xmlNode *part = xmlFirstElementChild (child); part != NULL;
       part = xmlNextElementSibling (part))
    if (!read_restriction_part (self, part, *constraint))
      return FALSE;
  return TRUE;
}

/* A name in another case would match nothing, and an optional specification would then pass. */
static gboolean
check_entity_names (Reader *self, const xmlNode *node, const FitIdsConstraint *names)
{
  for (guint i = 0; i < names->values->len; i++)
    {
      g_autofree char *upper = g_ascii_strup (names->values->pdata[i], -1);
      g_autofree char *shown = NULL;

      if (g_str_equal (upper, names->values->pdata[i]))
        continue;
      self->node = node;
      shown = fit_text_excerpt (upper);
      return fit_fail (self->error, FIT_ERROR_FORMAT,
                       _ ("IDS needs the names of IFC classes in capitals: %s."), shown);
    }
  return TRUE;
}

static gboolean
read_parameters (Reader *self, xmlNode *node, FitIdsFacet *facet)
{
  const char *const *names = layouts[facet->kind].parameters;
  FitIdsConstraint **slots[] = { &facet->set, &facet->name, &facet->value };

  for (xmlNode *child = xmlFirstElementChild (node); child != NULL;
       child = xmlNextElementSibling (child))
    {
      int slot = find_name ((const char *) child->name, names, G_N_ELEMENTS (slots));

      if (slot < 0 || *slots[slot] != NULL)
        return fail_unexpected (self, child);
      if (!read_constraint (self, child, slots[slot]))
        return FALSE;
    }
  if (names[0] != NULL && facet->set == NULL)
    return fail_missing (self, node, names[0]);
  if (facet->name == NULL)
    return !layouts[facet->kind].needs_name || fail_missing (self, node, names[1]);
  return (facet->kind != FIT_IDS_ENTITY && facet->kind != FIT_IDS_PART_OF) ||
         check_entity_names (self, node, facet->name);
}

static gboolean
read_relations (Reader *self, xmlNode *node, FitIdsFacet *facet)
{
  /* In the order of the bits of FitIdsRelation. */
  static const char *const names[] = {
    "IFCRELAGGREGATES", "IFCRELASSIGNSTOGROUP", "IFCRELCONTAINEDINSPATIALSTRUCTURE",
    "IFCRELNESTS",      "IFCRELVOIDSELEMENT",   "IFCRELFILLSELEMENT",
  };
  g_autofree char *text = dup_attribute (node, "relation");
  g_auto (GStrv) words = g_strsplit (text != NULL ? text : "", " ", -1);

  facet->relations = text != NULL ? 0 : FIT_IDS_ANY_RELATION;
  for (char **word = words; *word != NULL; word++)
    {
      int bit = find_name (*word, names, G_N_ELEMENTS (names));

      if (bit >= 0)
        facet->relations |= 1U << bit;
      else if (**word != '\0')
        return fail_value (self, node, "relation", text);
    }
  return TRUE;
}

/* Drafts of IDS said these things elsewhere or in other words. */
static gboolean
check_not_draft (Reader *self, xmlNode *node)
{
  static const char *const attributes[] = { "minOccurs", "maxOccurs", "measure", "datatype" };

  self->node = node;
  for (gsize i = 0; i < G_N_ELEMENTS (attributes); i++)
    if (xmlHasProp (node, (const xmlChar *) attributes[i]) != NULL)
      return fit_fail (
          self->error, FIT_ERROR_FORMAT,
          _ ("The attribute “%s” here is from a draft of IDS. Save the file as IDS 1.0."),
          attributes[i]);
  return TRUE;
}

static gboolean
read_facet (Reader *self, xmlNode *node, FitIdsFacet *facet)
{
  static const char *const cardinalities[] = { "required", "optional", "prohibited" };
  g_autofree char *cardinality = dup_attribute (node, "cardinality");
  int found = cardinality != NULL ? find_name (cardinality, cardinalities, 3) : FIT_IDS_REQUIRED;
  xmlNode *entity = xmlFirstElementChild (node);

  if (!check_not_draft (self, node))
    return FALSE;
  if (++self->n_facets > MAX_FACETS)
    return fit_fail (self->error, FIT_ERROR_LIMIT, _ ("The file is past the limit of %d facets."),
                     MAX_FACETS);
  if (found < 0)
    return fail_value (self, node, "cardinality", cardinality);
  facet->cardinality = found;
  facet->data_type = dup_attribute (node, "dataType");
  facet->instructions = dup_attribute (node, "instructions");
  if (facet->kind != FIT_IDS_PART_OF)
    return read_parameters (self, node, facet);

  if (entity == NULL || !is_named (entity, "entity"))
    return fail_missing (self, node, "entity");
  if (xmlNextElementSibling (entity) != NULL)
    return fail_unexpected (self, xmlNextElementSibling (entity));
  return read_relations (self, node, facet) && read_parameters (self, entity, facet);
}

static gboolean
read_facets (Reader *self, xmlNode *parent, GPtrArray *facets)
{
  for (xmlNode *node = xmlFirstElementChild (parent); node != NULL;
       node = xmlNextElementSibling (node))
    {
      FitIdsFacet *facet = fit_ids_facet_new ();

      g_ptr_array_add (facets, facet);
      while (facet->kind < FIT_IDS_N_FACETS && !is_named (node, layouts[facet->kind].element))
        facet->kind++;
      if (facet->kind == FIT_IDS_N_FACETS)
        return fail_unexpected (self, node);
      if (!read_facet (self, node, facet))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_occurs (Reader *self, xmlNode *node, const char *name, guint64 *count)
{
  g_autofree char *text = dup_attribute (node, name);

  *count = 1;
  return text == NULL || (g_str_equal (name, "maxOccurs") && g_str_equal (text, "unbounded")) ||
         g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT64, count, NULL) ||
         fail_value (self, node, name, text);
}

static int
compare_kinds (gconstpointer a, gconstpointer b)
{
  return (int) (*(FitIdsFacet *const *) a)->kind - (int) (*(FitIdsFacet *const *) b)->kind;
}

static void
specification_free (gpointer data)
{
  FitIdsSpecification *self = data;

  g_ptr_array_unref (self->requirements);
  g_ptr_array_unref (self->applicability);
  g_free (self->instructions);
  g_free (self->description);
  g_free (self->identifier);
  g_free (self->name);
  g_free (self);
}

static gboolean
read_specification (Reader *self, xmlNode *node)
{
  FitIdsSpecification *specification = g_new (FitIdsSpecification, 1);
  xmlNode *applicability = fit_xml_first (node, "applicability");
  guint64 minimum, maximum;

  *specification = (FitIdsSpecification){
    .name = dup_attribute (node, "name"),
    .identifier = dup_attribute (node, "identifier"),
    .description = dup_attribute (node, "description"),
    .instructions = dup_attribute (node, "instructions"),
    .applicability = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_ids_facet_free),
    .requirements = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_ids_facet_free),
  };
  g_ptr_array_add (self->ids->specifications, specification);
  if (specification->name == NULL)
    specification->name = g_strdup_printf ("%u", self->ids->specifications->len);
  if (!is_named (node, "specification"))
    return fail_unexpected (self, node);
  if (applicability == NULL)
    return fail_missing (self, node, "applicability");
  if (!check_not_draft (self, node) || !read_occurs (self, applicability, "minOccurs", &minimum) ||
      !read_occurs (self, applicability, "maxOccurs", &maximum))
    return FALSE;
  if (minimum == 0 || maximum == 0)
    specification->cardinality = maximum == 0 ? FIT_IDS_PROHIBITED : FIT_IDS_OPTIONAL;

  for (xmlNode *child = xmlFirstElementChild (node); child != NULL;
       child = xmlNextElementSibling (child))
    {
      if (child != applicability && !is_named (child, "requirements"))
        return fail_unexpected (self, child);
      if (!read_facets (self, child,
                        child == applicability ? specification->applicability
                                               : specification->requirements))
        return FALSE;
    }
  g_ptr_array_sort (specification->applicability, compare_kinds);
  return specification->applicability->len > 0 || fail_missing (self, applicability, "entity");
}

static gboolean
read_root (Reader *self, xmlNode *root)
{
  xmlNode *info = fit_xml_first (root, "info");
  xmlNode *list = fit_xml_first (root, "specifications");

  self->ids->title = tidy (fit_xml_dup_text (fit_xml_first (info, "title")));
  self->ids->description = tidy (fit_xml_dup_text (fit_xml_first (info, "description")));
  if (list == NULL)
    return fail_missing (self, root, "specifications");
  if (fit_xml_next (list) != NULL)
    return fail_unexpected (self, fit_xml_next (list));
  for (xmlNode *node = xmlFirstElementChild (list); node != NULL;
       node = xmlNextElementSibling (node))
    if (!read_specification (self, node))
      return FALSE;
  return self->ids->specifications->len > 0 || fail_missing (self, list, "specification");
}

gboolean
fit_ids_read (FitIds *ids, xmlNode *root, GError **error)
{
  g_autoptr (GError) cause = NULL;
  Reader reader = { .ids = ids, .error = &cause };

  ids->specifications = g_ptr_array_new_with_free_func (specification_free);
  ids->patterns = fit_ids_patterns_new ();
  return read_root (&reader, root) || fit_fail (error, cause->code, C_ ("IDS", "Line %ld: %s"),
                                                xmlGetLineNo (reader.node), cause->message);
}
