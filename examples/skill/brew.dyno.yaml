harnesses:
  - {id: claude-code, permissionMode: unattended}
scenarios:
  - name: writes a card
    prompt: Write card.txt, a brewing card for sencha.
    measures: {skill: brew}
    assertions:
      - {type: artifact.contains, path: card.txt, text: 60 seconds}
    variants:
      - {name: with-skill, skills: [brew]}
      - {name: without-skill, control: true}

  - name: triggers
    prompt: How long should oolong steep?
    skills: [brew]
    stopOnSkill: brew
    measures: {skill: brew, question: should-trigger}
    assertions:
      - {type: skill.referenced, skill: brew}

  - name: stays out
    prompt: How do I descale a kettle?
    skills: [brew]
    measures: {skill: brew, question: should-not-trigger}
    assertions:
      - {type: skill.notReferenced, skill: brew}
