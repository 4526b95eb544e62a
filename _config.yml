title: Minimum Shared-Power Edge Cut
author: the mspec contributors
copyright: "2026"
only_build_toc_files: true
# A README in a hidden cache folder would otherwise fail the strict build.
exclude_patterns: [".*", "**/.*", _build, build, node_modules]

# With an address, such as https://github.com/OWNER/NAME, chapters get Colab and Binder buttons.
repository:
  url: ""
  branch: notebooks  # which .ci/notebooks writes; see docs/classroom.md

execute:
  execute_notebooks: force
  run_in_temp: true  # as a reader would run a notebook that was downloaded alone
  timeout: 300
  stderr_output: error

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath, smartquotes]

bibtex_bibfiles: [chapters/references.bib]

html:
  favicon: tools/site/static/favicon.svg
  extra_footer: >-
    The problem and the approximation scheme are due to Sergio Cabello, Kshitij Jain, Anna Lubiw
    and Debajyoti Mondal. They did not write this book, and its mistakes are not theirs.

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx.ext.viewcode
    - sphinx_exercise
    - sphinx_proof
  local_extensions:
    tools.classroom.extension: .
    tools.site: .
    tools.live: .
  recursive_update: true
  config:
    language: en
    default_role: literal
    autodoc_member_order: bysource
    autodoc_typehints: none
    napoleon_custom_sections: [[Attributes, params_style]]
    napoleon_use_param: false  # or parameters that share a line would each repeat its text
    napoleon_use_rtype: false
    bibtex_default_style: plain
    bibtex_reference_style: label
    html_title: Minimum Shared-Power Edge Cut
    html_use_index: false
    html_domain_indices: false
    html_context: {default_mode: auto}
    html_theme_options:
      # Otherwise the menu button is dead on phones, and search shows twice.
      navbar_persistent: []
      use_fullscreen_button: false
      back_to_top_button: false  # it floats over whatever is being read or dragged
      footer_content_items: author.html, copyright.html, extra-footer.html, licences.html
    templates_path: [tools/site/templates]
    # tools/site puts a copy here, so that no page makes an outside request.
    mathjax_path: mathjax/tex-chtml-full.js
    mathjax3_config:
      options: {menuOptions: {settings: {inTabOrder: false}}}  # or Tab stops at every formula
    # On the site a widget is its HTML output; the ipywidgets view needs a kernel and a CDN.
    nb_ipywidgets_js: {}
    nb_mime_priority_overrides:
      - ["*", "application/vnd.jupyter.widget-view+json", null]
      - ["html", "text/html", 5]
    nb_merge_streams: true
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    # Definitions, lemmas and theorems share one counter, so that a number is easy to find.
    prf_realtyp_to_countertyp:
      algorithm: theorem
      corollary: theorem
      definition: theorem
      lemma: theorem
      proposition: theorem
