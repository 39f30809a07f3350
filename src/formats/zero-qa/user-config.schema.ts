import {object} from '../../config/schema/parts.js';
import {schemasIn} from './parameters.js';

export default object({defaults: object(schemasIn('user'))});
